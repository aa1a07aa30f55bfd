float64[16000] cells
