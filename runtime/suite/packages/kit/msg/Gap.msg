# Numbers with padding between them, and after them in an array.

int64 big
uint8 small
int32 middle
bool last
