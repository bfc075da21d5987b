"""Edits as pure functions: a project goes in, a new one comes out. A refusal is an InputError."""
