"""The baseline: fenicsx.py MESH solves the plate with FEniCSx and MUMPS, writes displacement and
stress, and prints the largest uy and the memory of all its ranks."""
import resource
import sys

import gmsh
import ufl
from dolfinx import fem
from dolfinx.io import XDMFFile, gmshio
from mpi4py import MPI

YOUNG, POISSON, PULL = 206900.0, 0.29, 450.0
TAGS = {"bottom": 1, "top": 3, "left": 4}
WORLD = MPI.COMM_WORLD


def hooke(displacement: ufl.core.expr.Expr) -> ufl.core.expr.Expr:
    gradient = ufl.grad(displacement)
    swelling = 2 * POISSON / (1 - 2 * POISSON) * ufl.tr(gradient) * ufl.Identity(2)
    return YOUNG / (2 + 2 * POISSON) * (gradient + gradient.T + swelling)


def main() -> None:
    gmsh.initialize(["gmsh", "-v", "0"])
    if WORLD.rank == 0:
        gmsh.open(sys.argv[1])
    plate, _, curves = gmshio.model_to_mesh(gmsh.model, WORLD, 0, gdim=2)
    vectors = fem.VectorFunctionSpace(plate, ("Lagrange", 1))
    trial, test = ufl.TrialFunction(vectors), ufl.TestFunction(vectors)

    def roller(name: str, axis: int) -> object:
        component = vectors.sub(axis)
        return fem.dirichletbc(0.0, fem.locate_dofs_topological(component, 1, curves.find(TAGS[name])), component)

    problem = fem.petsc.LinearProblem(
        ufl.inner(hooke(trial), ufl.sym(ufl.grad(test))) * ufl.dx(degree=2),
        PULL * test[1] * ufl.ds(TAGS["top"], domain=plate, subdomain_data=curves),
        [roller("left", 0), roller("bottom", 1)],
        petsc_options={"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "mumps"},
    )
    displacement = problem.solve()

    stress = fem.Function(fem.TensorFunctionSpace(plate, ("DG", 0)), name="stress")
    stress.interpolate(fem.Expression(hooke(displacement), stress.function_space.element.interpolation_points()))
    with XDMFFile(WORLD, "fenicsx.xdmf", "w") as out:
        out.write_mesh(plate)
        for function in displacement, stress:
            out.write_function(function)

    rise = WORLD.allreduce(displacement.x.array[1::2].max(), MPI.MAX)
    memory = WORLD.allreduce(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, MPI.SUM)
    if WORLD.rank == 0:
        print(repr(float(rise)), memory * 1024)


if __name__ == "__main__":
    main()
