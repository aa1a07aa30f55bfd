# As many strings as fit without a box.

string[10900] s
