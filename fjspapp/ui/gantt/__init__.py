"""The Gantt chart on screen. It shows a schedule and reports gestures; it changes no plan."""
