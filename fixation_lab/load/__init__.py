"""Keeps the sliders quick when many people share a server."""

from fixation_lab.load.admission_queue import AdmissionQueue
from fixation_lab.load.monitor import LoadMonitor
from fixation_lab.load.simulation_process import SimulationProcess

THREADS = 40  # of a server process: more than its queues can hold, so light requests always get one


class LoadController:
    """The factory makes one for each application, and passes it to all that do heavy work."""

    def __init__(self) -> None:
        # With three queues, no graph waits for Simulate, and no drag for either.
        self.heavy_work = AdmissionQueue(per_address=7, for_others=4)
        self.simulations = AdmissionQueue(per_address=7, for_others=4)
        self.previews = AdmissionQueue(per_address=3, for_others=2)
        self.simulation_process = SimulationProcess()
        self.monitor = LoadMonitor()
