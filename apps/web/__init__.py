"""The browser app. docs/development/architecture.md says how a click becomes a page."""
