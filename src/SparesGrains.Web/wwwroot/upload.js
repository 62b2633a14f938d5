// Checks an upload, and applies it.
