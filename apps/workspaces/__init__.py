"""The app's workspaces, each with its views, actions, templates and styles."""
