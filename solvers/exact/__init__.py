"""The exact methods: a mixed-integer model for each worker total, solved by CBC in child processes."""
