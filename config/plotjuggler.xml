<?xml version="1.0" encoding="UTF-8"?>
<root>
  <tabbed_widget name="Main Window" parent="main_window">
    <Tab tab_name="x, y, z" containers="1">
      <Container>
        <DockSplitter orientation="-" count="4" sizes="0.25;0.25;0.25;0.25">
          <DockArea name="Power, and its limit in pale (W)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/filter/power[0]" color="#1f77b4"/>
              <curve name="/safety_status/filter/power[1]" color="#ff7f0e"/>
              <curve name="/safety_status/filter/power[2]" color="#2ca02c"/>
              <curve name="/safety_status/filter/power_limit[0]" color="#aec7e8"/>
              <curve name="/safety_status/filter/power_limit[1]" color="#ffbb78"/>
              <curve name="/safety_status/filter/power_limit[2]" color="#98df8a"/>
            </plot>
          </DockArea>
          <DockArea name="Lyapunov exponent (1/s)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/filter/exponent[0]" color="#1f77b4"/>
              <curve name="/safety_status/filter/exponent[1]" color="#ff7f0e"/>
              <curve name="/safety_status/filter/exponent[2]" color="#2ca02c"/>
            </plot>
          </DockArea>
          <DockArea name="Filtered command, and nominal in pale (N)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/wrench[0]" color="#1f77b4"/>
              <curve name="/safety_status/wrench[1]" color="#ff7f0e"/>
              <curve name="/safety_status/wrench[2]" color="#2ca02c"/>
              <curve name="/safety_status/filter/wrench_nominal[0]" color="#aec7e8"/>
              <curve name="/safety_status/filter/wrench_nominal[1]" color="#ffbb78"/>
              <curve name="/safety_status/filter/wrench_nominal[2]" color="#98df8a"/>
            </plot>
          </DockArea>
          <DockArea name="Pose error (m)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/pose_error/error[0]" color="#1f77b4"/>
              <curve name="/pose_error/error[1]" color="#ff7f0e"/>
              <curve name="/pose_error/error[2]" color="#2ca02c"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <Tab tab_name="Roll, pitch, yaw" containers="1">
      <Container>
        <DockSplitter orientation="-" count="4" sizes="0.25;0.25;0.25;0.25">
          <DockArea name="Power, and its limit in pale (W)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/filter/power[3]" color="#1f77b4"/>
              <curve name="/safety_status/filter/power[4]" color="#ff7f0e"/>
              <curve name="/safety_status/filter/power[5]" color="#2ca02c"/>
              <curve name="/safety_status/filter/power_limit[3]" color="#aec7e8"/>
              <curve name="/safety_status/filter/power_limit[4]" color="#ffbb78"/>
              <curve name="/safety_status/filter/power_limit[5]" color="#98df8a"/>
            </plot>
          </DockArea>
          <DockArea name="Lyapunov exponent (1/s)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/filter/exponent[3]" color="#1f77b4"/>
              <curve name="/safety_status/filter/exponent[4]" color="#ff7f0e"/>
              <curve name="/safety_status/filter/exponent[5]" color="#2ca02c"/>
            </plot>
          </DockArea>
          <DockArea name="Filtered command, and nominal in pale (N m)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/wrench[3]" color="#1f77b4"/>
              <curve name="/safety_status/wrench[4]" color="#ff7f0e"/>
              <curve name="/safety_status/wrench[5]" color="#2ca02c"/>
              <curve name="/safety_status/filter/wrench_nominal[3]" color="#aec7e8"/>
              <curve name="/safety_status/filter/wrench_nominal[4]" color="#ffbb78"/>
              <curve name="/safety_status/filter/wrench_nominal[5]" color="#98df8a"/>
            </plot>
          </DockArea>
          <DockArea name="Pose error (rad)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/pose_error/error[3]" color="#1f77b4"/>
              <curve name="/pose_error/error[4]" color="#ff7f0e"/>
              <curve name="/pose_error/error[5]" color="#2ca02c"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <Tab tab_name="Envelope" containers="1">
      <Container>
        <DockSplitter orientation="-" count="4" sizes="0.25;0.25;0.25;0.25">
          <DockArea name="Speed, and its limit in pale (m/s)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/speed" color="#1f77b4"/>
              <curve name="/envelope_status/speed_limit" color="#aec7e8"/>
            </plot>
          </DockArea>
          <DockArea name="True power, and its limit in pale (W)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/power" color="#1f77b4"/>
              <curve name="/envelope_status/power_limit" color="#aec7e8"/>
            </plot>
          </DockArea>
          <DockArea name="Which bound acts">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/speed_active" color="#1f77b4"/>
              <curve name="/envelope_status/turn_active" color="#ff7f0e"/>
              <curve name="/envelope_status/power_active" color="#2ca02c"/>
              <curve name="/envelope_status/fence_active" color="#8c564b"/>
              <curve name="/envelope_status/wrench_active" color="#d62728"/>
              <curve name="/envelope_status/jerk_active" color="#7f7f7f"/>
            </plot>
          </DockArea>
          <DockArea name="Force that the envelope adds (N)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/correction[0]" color="#1f77b4"/>
              <curve name="/envelope_status/correction[1]" color="#ff7f0e"/>
              <curve name="/envelope_status/correction[2]" color="#2ca02c"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <Tab tab_name="Contact" containers="1">
      <Container>
        <DockSplitter orientation="-" count="4" sizes="0.25;0.25;0.25;0.25">
          <DockArea name="Force on the vehicle (N)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/tracking_error/wrench_measured[0]" color="#1f77b4"/>
              <curve name="/tracking_error/wrench_measured[1]" color="#ff7f0e"/>
              <curve name="/tracking_error/wrench_measured[2]" color="#2ca02c"/>
            </plot>
          </DockArea>
          <DockArea name="Force to exert on the surface (N)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/tracking_error/wrench_reference[0]" color="#1f77b4"/>
              <curve name="/tracking_error/wrench_reference[1]" color="#ff7f0e"/>
              <curve name="/tracking_error/wrench_reference[2]" color="#2ca02c"/>
            </plot>
          </DockArea>
          <DockArea name="Unexpected force, and its limit in pale (N)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/collision_force" color="#1f77b4"/>
              <curve name="/envelope_status/collision_force_limit" color="#aec7e8"/>
            </plot>
          </DockArea>
          <DockArea name="State (see SafetyStatus.msg)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/state" color="#1f77b4"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <Tab tab_name="Actuators" containers="1">
      <Container>
        <DockSplitter orientation="-" count="3" sizes="0.33;0.33;0.33">
          <DockArea name="Tilt (rad)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/command/actuators/position[0]" color="#1f77b4"/>
              <curve name="/command/actuators/position[1]" color="#ff7f0e"/>
              <curve name="/command/actuators/position[2]" color="#2ca02c"/>
              <curve name="/command/actuators/position[3]" color="#d62728"/>
              <curve name="/command/actuators/position[4]" color="#9467bd"/>
              <curve name="/command/actuators/position[5]" color="#8c564b"/>
            </plot>
          </DockArea>
          <DockArea name="Speed of the rotors (rad/s)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/command/actuators/velocity[0]" color="#1f77b4"/>
              <curve name="/command/actuators/velocity[1]" color="#ff7f0e"/>
              <curve name="/command/actuators/velocity[2]" color="#2ca02c"/>
              <curve name="/command/actuators/velocity[3]" color="#d62728"/>
              <curve name="/command/actuators/velocity[4]" color="#9467bd"/>
              <curve name="/command/actuators/velocity[5]" color="#8c564b"/>
              <curve name="/command/actuators/velocity[6]" color="#e377c2"/>
              <curve name="/command/actuators/velocity[7]" color="#7f7f7f"/>
              <curve name="/command/actuators/velocity[8]" color="#bcbd22"/>
              <curve name="/command/actuators/velocity[9]" color="#17becf"/>
              <curve name="/command/actuators/velocity[10]" color="#aec7e8"/>
              <curve name="/command/actuators/velocity[11]" color="#ffbb78"/>
            </plot>
          </DockArea>
          <DockArea name="Unallocated wrench (N, N m)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/safety_status/unallocated_wrench[0]" color="#1f77b4"/>
              <curve name="/safety_status/unallocated_wrench[1]" color="#ff7f0e"/>
              <curve name="/safety_status/unallocated_wrench[2]" color="#2ca02c"/>
              <curve name="/safety_status/unallocated_wrench[3]" color="#d62728"/>
              <curve name="/safety_status/unallocated_wrench[4]" color="#9467bd"/>
              <curve name="/safety_status/unallocated_wrench[5]" color="#8c564b"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <!-- Alone, because with no fence it has no points, and an empty plot stretches the time axis of its tab. -->
    <Tab tab_name="Fence" containers="1">
      <Container>
        <DockSplitter orientation="-" count="1" sizes="1">
          <DockArea name="Distance inside the fence (m)">
            <plot mode="TimeSeries" style="Lines">
              <curve name="/envelope_status/fence_distance" color="#8c564b"/>
            </plot>
          </DockArea>
        </DockSplitter>
      </Container>
    </Tab>
    <currentTabIndex index="0"/>
  </tabbed_widget>
  <use_relative_time_offset enabled="1"/>
  <Plugins>
    <plugin ID="ROS2 Topic Subscriber">
      <use_header_stamp value="true"/>
      <max_array_size value="100"/>
      <selected_topics value="/safety_status;/envelope_status;/pose_error;/tracking_error;/command/actuators"/>
    </plugin>
  </Plugins>
  <!-- Without this, PlotJuggler drops every curve that has no data yet, which at its start is all of them. -->
  <previouslyLoaded_Streamer name="ROS2 Topic Subscriber"/>
</root>
