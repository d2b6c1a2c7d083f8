"""Many jobs at once: batches, sweeps and sizing."""
