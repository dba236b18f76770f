"""The voyage in time: manoeuvring equations, autopilot, governor and weather."""
