"""The TOPSIS slider and its three presets."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QVBoxLayout, QWidget

PRESETS = {25: "Fewer people", 50: "Balanced", 75: "On time"}  # by the weight of lateness, in per cent


class Balance(QWidget):
    weight_chosen = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, 100)
        self.slider.setPageStep(25)
        self.slider.setSingleStep(5)
        self.slider.setAccessibleName("Balance between fewer people and less lateness")
        self.slider.valueChanged.connect(self._choose)
        self.presets: dict[int, QPushButton] = {}
        row = QHBoxLayout()
        row.setSpacing(4)
        for value, text in PRESETS.items():
            button = self.presets[value] = QPushButton(text)
            button.setCheckable(True)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(lambda *_, value=value: self._choose(value))
            row.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.slider)
        column.addLayout(row)

    def show_weight(self, weight: float, measure: str, followed: bool) -> None:
        """`followed`: the chosen plan is the one that this weight picks."""
        value = round(100 * weight)
        self.slider.blockSignals(True)
        self.slider.setValue(value)
        self.slider.blockSignals(False)
        self.slider.setToolTip(_shares(value, measure))
        self.presets[75].setText("Finish early" if measure == "total time" else PRESETS[75])
        for preset, button in self.presets.items():
            button.setChecked(followed and preset == value)
            button.setToolTip(_shares(preset, measure))

    def _choose(self, value: int) -> None:
        self.weight_chosen.emit(value / 100)


def _shares(value: int, measure: str) -> str:
    return f"Workers count {100 - value} %, {measure} {value} %"
