<?xml version="1.0" encoding="UTF-8"?>

<!-- generated on 2026-12-20 06:26:34 by Eclipse SUMO sumo Version 1.15.0
<configuration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/sumoConfiguration.xsd">

    <input>
        <net-file value="grid.net.xml"/>
        <route-files value="s.rou.xml"/>
    </input>

    <output>
        <fcd-output value="fcd.xml"/>
        <fcd-output.attributes value="x,y,speed"/>
    </output>

    <time>
        <begin value="25200"/>
        <end value="25212"/>
    </time>

    <report>
        <xml-validation value="never"/>
        <no-step-log value="true"/>
    </report>

</configuration>
-->

<fcd-export xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/fcd_file.xsd">
    <timestep time="25200.00">
        <vehicle id="car0" x="95.20" y="-1.60" speed="0.00"/>
    </timestep>
    <timestep time="25201.00">
        <vehicle id="car0" x="97.16" y="-1.60" speed="1.96"/>
        <person id="walker" x="157.20" y="145.20" speed="0.00"/>
    </timestep>
    <timestep time="25202.00">
        <vehicle id="car0" x="101.60" y="-1.60" speed="4.44"/>
        <vehicle id="car1" x="194.80" y="301.60" speed="0.00"/>
        <person id="walker" x="158.27" y="145.20" speed="1.07"/>
    </timestep>
    <timestep time="25203.00">
        <vehicle id="car0" x="107.43" y="-1.60" speed="5.83"/>
        <vehicle id="car1" x="192.59" y="301.60" speed="2.21"/>
        <person id="walker" x="159.39" y="145.20" speed="1.12"/>
    </timestep>
    <timestep time="25204.00">
        <vehicle id="bus" x="1.60" y="162.30" speed="0.00"/>
        <vehicle id="car0" x="115.64" y="-1.60" speed="8.21"/>
        <vehicle id="car1" x="188.09" y="301.60" speed="4.51"/>
        <person id="walker" x="160.68" y="145.20" speed="1.29"/>
    </timestep>
    <timestep time="25205.00">
        <vehicle id="bus" x="1.60" y="163.66" speed="1.36"/>
        <vehicle id="car0" x="125.29" y="-1.60" speed="9.65"/>
        <vehicle id="car1" x="181.18" y="301.60" speed="6.90"/>
        <person id="walker" x="161.85" y="145.20" speed="1.18"/>
    </timestep>
    <timestep time="25206.00">
        <vehicle id="bus" x="1.60" y="166.52" speed="2.86"/>
        <vehicle id="car0" x="135.75" y="-1.60" speed="10.47"/>
        <vehicle id="car1" x="172.59" y="301.60" speed="8.59"/>
        <person id="walker" x="163.00" y="145.20" speed="1.15"/>
    </timestep>
    <timestep time="25207.00">
        <vehicle id="bus" x="1.60" y="170.84" speed="4.32"/>
        <vehicle id="car0" x="142.98" y="-1.57" speed="7.23"/>
        <vehicle id="car1" x="162.29" y="301.60" speed="10.31"/>
        <person id="walker" x="164.30" y="145.20" speed="1.29"/>
    </timestep>
    <timestep time="25208.00">
        <vehicle id="bus" x="1.60" y="177.71" speed="6.87"/>
        <vehicle id="car0" x="150.00" y="1.60" speed="8.10"/>
        <person id="walker" x="165.41" y="145.20" speed="1.11"/>
    </timestep>
    <timestep time="25209.00">
        <vehicle id="bus" x="1.60" y="186.64" speed="8.93"/>
        <vehicle id="car0" x="151.60" y="9.54" speed="8.27"/>
        <person id="walker" x="166.64" y="145.20" speed="1.24"/>
    </timestep>
    <timestep time="25210.00">
        <vehicle id="bus" x="1.60" y="197.98" speed="11.34"/>
        <vehicle id="car0" x="151.60" y="19.12" speed="9.57"/>
        <person id="walker" x="167.81" y="145.20" speed="1.16"/>
    </timestep>
    <timestep time="25211.00">
        <vehicle id="bus" x="1.60" y="211.81" speed="13.83"/>
        <vehicle id="car0" x="151.60" y="30.35" speed="11.23"/>
        <person id="walker" x="168.91" y="145.20" speed="1.11"/>
    </timestep>
</fcd-export>
