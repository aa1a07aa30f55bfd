string text "a"
int8[40] list
int8[] more
