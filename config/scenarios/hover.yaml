format: 1
description: Holds one pose in still air.
duration: 20
