"""What long work needs: progress, memory, compiled loops and safe writing."""
