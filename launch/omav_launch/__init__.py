"""What the launch files of omav_safety_layer share."""
