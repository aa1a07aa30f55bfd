string plain
string<=3 bounded
wstring wide
wstring<=2[<=2] wide_list
string[2] pair
