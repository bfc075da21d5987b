"""The plans in TOPSIS order."""

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from fjspapp.ui.plain_text import tooltip
from fjspapp.ui.plan.tradeoff import TradeOff
from fjspapp.ui.theme import colours_of

Data = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
WORKERS, VALUE, SCORE, PRICE, QUALITY = range(5)
_HINTS = {
    SCORE: "TOPSIS closeness: 1 is the ideal of fewest workers and best result, 0 the worst",
    QUALITY: "Whether a better plan with this many workers can exist, and by how much at most",
}


class _Model(QAbstractTableModel):
    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self.trade_off: TradeOff | None = None

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.trade_off.plans) if self.trade_off and not parent.isValid() else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else QUALITY + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Data.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical or self.trade_off is None:
            return super().headerData(section, orientation, role)
        if role == Data.DisplayRole:
            measure = self.trade_off.measure.removeprefix("weighted ").capitalize()
            return ("Workers", measure, "Score", "Price", "Proof")[section]
        return _HINTS.get(section) if role == Data.ToolTipRole else None

    def data(self, index: Index, role: int = Data.DisplayRole) -> object:
        trade_off = self.trade_off
        if trade_off is None or not index.isValid():
            return None
        plan, score = trade_off.ranking[index.row()]
        if role == Data.DisplayRole:
            gap = trade_off.gap(plan)
            return (
                str(plan.workers),
                trade_off.value_text(plan),
                f"{score:.3f}",
                trade_off.price_text(plan),
                "optimal" if plan.proven else f"gap {gap} %" if gap else "",
            )[index.column()]
        if role == Data.ToolTipRole:
            return tooltip(trade_off.describe(plan))
        if index.column() == PRICE and plan is trade_off.cheapest:
            font = self._view.font()
            font.setBold(True)
            marks: dict[int, object] = {
                Data.FontRole: font,
                Data.ForegroundRole: QColor(colours_of(self._view).good),
            }
            return marks.get(role, RIGHT if role == Data.TextAlignmentRole else None)
        return RIGHT if role == Data.TextAlignmentRole else None


class RankingTable(QTableView):
    workers_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName("Ranking of the plans")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setDefaultAlignment(RIGHT)
        self.horizontalHeader().setSectionsClickable(False)
        self.clicked.connect(self._choose)

    def show_trade_off(self, trade_off: TradeOff) -> None:
        scrolled = self.verticalScrollBar().value()
        before = self._model.trade_off
        self._model.beginResetModel()
        self._model.trade_off = trade_off
        self._model.endResetModel()
        self.setColumnHidden(PRICE, trade_off.cheapest is None)
        self.setColumnHidden(QUALITY, not any(plan.proven or trade_off.gap(plan) for plan in trade_off.plans))
        for row, (plan, _) in enumerate(trade_off.ranking):
            if plan is trade_off.chosen:
                self.selectRow(row)
        if before and (before.chosen.workers, before.weight) == (trade_off.chosen.workers, trade_off.weight):
            self.verticalScrollBar().setValue(scrolled)  # the user may be reading further down

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != row:
            self._choose(self.currentIndex())

    def _choose(self, index: QModelIndex) -> None:
        if self._model.trade_off and index.isValid():
            self.workers_chosen.emit(self._model.trade_off.ranking[index.row()][0].workers)
