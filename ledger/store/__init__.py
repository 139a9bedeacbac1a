"""Where events are kept: the recorders, the hash chain, seals and portable copies."""
