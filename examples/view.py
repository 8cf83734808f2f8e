"""Open an Airy result in ParaView, warped by displacement and coloured by von Mises stress.

    pvpython view.py RESULT.vtu                 in a window
    pvpython view.py RESULT.vtu PICTURE.png     to a file (under xvfb-run without a display)
"""
import sys

import numpy as np
from paraview import servermanager, simple


def colour_limit(result: object, peak: float) -> float:
    """The peak; or if that would leave all else dark, as at a crack's tip, the stress that 1% of the area exceeds."""
    cells = servermanager.Fetch(simple.CellSize(Input=simple.PointDatatoCellData(Input=result))).GetCellData()
    stress, area = np.array(cells.GetArray("von_mises")), np.array(cells.GetArray("Area"))
    order = np.argsort(stress)
    usual = float(stress[order[np.searchsorted(np.cumsum(area[order]), 0.99 * area.sum())]])
    return usual if 0 < 5 * usual < peak else peak


def show(path: str) -> object:
    """Build the pipeline for a .vtu or .pvd, and return its view."""
    result = simple.OpenDataFile(path)
    result.UpdatePipeline()
    x0, x1, y0, y1, _, _ = result.GetDataInformation().GetBounds()
    largest = result.PointData["displacement"].GetRange(-1)[1]
    warp = simple.WarpByVector(Input=result, Vectors=["POINTS", "displacement"])
    warp.ScaleFactor = 0.06 * max(x1 - x0, y1 - y0) / largest if largest else 1

    simple.LoadPalette("WhiteBackground")
    view = simple.GetActiveViewOrCreate("RenderView")
    view.ViewSize = [1000, 760]
    view.InteractionMode = "2D"
    view.OrientationAxesVisibility = 0
    display = simple.Show(warp, view)
    display.SetRepresentationType("Surface With Edges")
    display.EdgeColor = [0.15, 0.15, 0.15]
    display.Ambient, display.Diffuse = 1, 0  # unlit, so that colours match the bar
    display.NonlinearSubdivisionLevel = 2
    simple.ColorBy(display, ("POINTS", "von_mises"))
    colours = simple.GetColorTransferFunction("von_mises")
    colours.ApplyPreset("Viridis (matplotlib)", True)
    least, peak = result.PointData["von_mises"].GetRange()
    limit = colour_limit(result, peak)
    colours.RescaleTransferFunction(least, limit)
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(colours, view)
    bar.ScalarBarLength, bar.RangeLabelFormat = 0.7, "%.4g"
    if limit < peak:
        bar.Title = f"von_mises (the peak of {peak:.4g} is off the scale)"
    simple.Render(view)
    view.CameraParallelScale = max(0.8 * view.CameraParallelScale, 0.52 * (x1 - x0))  # clear of the bar
    return view


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    view = show(sys.argv[1])
    if len(sys.argv) == 3:
        simple.SaveScreenshot(sys.argv[2], view)
    else:
        simple.Interact(view)


if __name__ == "__main__":
    main()
