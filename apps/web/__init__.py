"""The browser app. docs/architecture.md says how a click becomes a repainted page."""
