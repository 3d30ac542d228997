//! Weather and satellite grids: cell to place and place to cell, PROJ text, EASE-Grid 2.0.
