"""The Dashboard workspace: any views side by side, under the one selection."""
