uint64 MOST=18446744073709551615
int64 LEAST=-9223372036854775808
float32 PI=3.14159265
float64 NONE=-inf
string NAME="say \"hi\" \\"

bool on true
float64 w 1
float32 gap nan
string<=5 label "ünï"
int8[3] three [1, -2, 3]
float32[] list [0.5]
string[] names ["a", "b"]
string[1] name ["c"]
Empty[33] rest
