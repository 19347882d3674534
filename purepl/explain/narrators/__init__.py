"""From an engine's states to frames and a document: one narrator for each kind of state."""
