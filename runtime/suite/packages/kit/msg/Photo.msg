# Has bytes to borrow.

string encoding "rgb8"
uint8[] data
byte[<=2] mark [1]
float64 exposure
