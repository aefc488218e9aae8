"""What Hexapla knows about languages: codes, names, detection and word lists."""
