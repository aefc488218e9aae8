"""The browser app. docs/development.md says how a click becomes a repainted page."""
