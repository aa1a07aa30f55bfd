float32 max_speed
string<=3 name
