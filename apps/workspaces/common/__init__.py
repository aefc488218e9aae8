"""What all workspaces share: the open passage, the selection and the sidebar."""
