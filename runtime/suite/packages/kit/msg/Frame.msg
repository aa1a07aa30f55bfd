# Far larger than a stack.

uint8[8388608] pixels
string[20000] labels
Slab[20] slabs
Large large
uint8[4] format
uint8[] extra
