populate:
collect:
spin:
