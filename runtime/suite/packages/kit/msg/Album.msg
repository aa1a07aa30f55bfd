# Borrows through a message, and not through a sequence.

uint8 page
Photo cover
Photo[] rest
uint16 last
