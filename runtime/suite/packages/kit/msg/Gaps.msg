uint8 first
Gap[2] pair
Gap[] list
