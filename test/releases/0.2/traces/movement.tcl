$node_(0) set X_ 51.6
$node_(0) set Y_ 212.3
$node_(0) set Z_ 0
$ns_ at 0.0 "$node_(0) setdest 51.6 212.3 0.00"
$ns_ at 1.0 "$node_(0) setdest 51.6 214.26 1.96"
$ns_ at 2.0 "$node_(0) setdest 51.6 218.7 4.44"
$node_(1) set X_ 351.6
$node_(1) set Y_ 58.3
$node_(1) set Z_ 0
$ns_ at 2.0 "$node_(1) setdest 351.6 58.3 0.00"
$ns_ at 3.0 "$node_(0) setdest 51.6 224.53 5.83"
$ns_ at 3.0 "$node_(1) setdest 351.6 59.93 1.63"
$ns_ at 4.0 "$node_(0) setdest 51.6 232.74 8.21"
$ns_ at 4.0 "$node_(1) setdest 351.6 63.2 3.27"
$node_(2) set X_ 198.4
$node_(2) set Y_ 187.7
$node_(2) set Z_ 0
$ns_ at 4.0 "$node_(2) setdest 198.4 187.7 0.00"
$ns_ at 5.0 "$node_(0) setdest 51.6 242.39 9.65"
$ns_ at 5.0 "$node_(1) setdest 351.6 68.2 5.00"
$ns_ at 5.0 "$node_(2) setdest 198.4 185.18 2.52"
$ns_ at 6.0 "$node_(0) setdest 51.6 253.44 11.06"
$ns_ at 6.0 "$node_(1) setdest 351.6 74.96 6.77"
$ns_ at 6.0 "$node_(2) setdest 198.4 181.03 4.15"
$node_(3) set X_ 198.4
$node_(3) set Y_ 337.7
$node_(3) set Z_ 0
$ns_ at 6.0 "$node_(3) setdest 198.4 337.7 0.00"
$ns_ at 7.0 "$node_(0) setdest 51.6 266.57 13.12"
$ns_ at 7.0 "$node_(1) setdest 351.6 83.71 8.75"
$ns_ at 7.0 "$node_(2) setdest 198.4 175.33 5.70"
$ns_ at 7.0 "$node_(3) setdest 198.4 335.94 1.76"
$ns_ at 8.0 "$node_(0) setdest 51.6 280.24 13.67"
$ns_ at 8.0 "$node_(1) setdest 351.6 94.45 10.74"
$ns_ at 8.0 "$node_(2) setdest 198.4 167.1 8.23"
$ns_ at 8.0 "$node_(3) setdest 198.4 331.7 4.24"
$ns_ at 9.0 "$node_(0) setdest 51.6 294.96 14.72"
$ns_ at 9.0 "$node_(1) setdest 351.6 106.63 12.18"
$ns_ at 9.0 "$node_(2) setdest 198.4 157.26 9.84"
$ns_ at 9.0 "$node_(3) setdest 198.4 325.5 6.20"
$ns_ at 10.0 "$node_(0) setdest 51.6 309.13 14.17"
$ns_ at 10.0 "$node_(1) setdest 351.6 118.39 11.76"
$ns_ at 10.0 "$node_(2) setdest 198.4 145.54 11.72"
$ns_ at 10.0 "$node_(3) setdest 198.4 316.87 8.63"
$ns_ at 11.0 "$node_(0) setdest 51.6 322.66 13.53"
$ns_ at 11.0 "$node_(1) setdest 351.6 131.16 12.78"
$ns_ at 11.0 "$node_(2) setdest 198.4 132.24 13.30"
$ns_ at 11.0 "$node_(3) setdest 198.4 306.82 10.05"
