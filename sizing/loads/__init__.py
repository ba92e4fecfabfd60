"""What is being stopped, and how it answers a braking torque. A new kind is a folder, and its class in LOADS."""

from sizing.loads.clutch import Clutch
from sizing.loads.drag import Drag
from sizing.loads.hoist import Hoist
from sizing.loads.hold import Hold
from sizing.loads.shaft import Shaft
from sizing.loads.vehicle import Vehicle

LOADS = {load.kind: load for load in (Shaft, Hoist, Hold, Drag, Clutch, Vehicle)}
