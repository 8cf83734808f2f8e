"""Open an Airy result in ParaView, warped by displacement and coloured by von Mises stress.

    pvpython view.py RESULT.vtu                 in a window
    pvpython view.py RESULT.vtu PICTURE.png     to a file (under xvfb-run without a display)
"""
import sys

from paraview import simple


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
    display.RescaleTransferFunctionToDataRange(False)
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(colours, view)
    bar.ScalarBarLength, bar.RangeLabelFormat = 0.7, "%.4g"
    simple.Render(view)
    view.CameraParallelScale *= 0.8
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
