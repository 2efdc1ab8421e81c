$ns_ at 0.0 "$g(0) start"; # SUMO-ID: 0
$ns_ at 12.0 "$g(0) stop"; # SUMO-ID: 0
$ns_ at 2.0 "$g(1) start"; # SUMO-ID: 1
$ns_ at 12.0 "$g(1) stop"; # SUMO-ID: 1
$ns_ at 4.0 "$g(2) start"; # SUMO-ID: 2
$ns_ at 12.0 "$g(2) stop"; # SUMO-ID: 2
$ns_ at 6.0 "$g(3) start"; # SUMO-ID: 3
$ns_ at 12.0 "$g(3) stop"; # SUMO-ID: 3
