"""Settings, controls, graphs and pages. They show the model and hold no mathematics."""
