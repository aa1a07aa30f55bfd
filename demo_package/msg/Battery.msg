# The traction battery, as its management system reports it.

float32 voltage            # Across the whole pack [V]
float32 current            # Negative while charging [A]
uint8 charge 100           # What is left, in percent [0-100]
float32[<=8] cell_voltages # From the negative end on [V]
