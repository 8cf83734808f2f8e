"""One 4-node element, from its Gauss points to the solved system. Each step is done here, and checked with Airy."""
import numpy as np

import airy

np.set_printoptions(precision=4, suppress=True, linewidth=110)

nodes = np.array([[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.5]])  # anticlockwise
E, nu, thickness = 1000, 0.25, 0.1
element = airy.element(nodes, E, nu, model="plane_stress", thickness=thickness)

print("1. The 2 x 2 Gauss rule on the square -1 <= xi, eta <= 1")
points, weights = airy.gauss_rule(2, dimensions=2)
print(np.column_stack([points, weights]))

print("\n2. Hooke's law in plane stress: (sxx, syy, sxy) = D (exx, eyy, gxy)")
D = E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
assert np.allclose(D, element.D)
print(D)

print("\n3. At each point, the Jacobian J, and B of strain = B (u1, v1, u2, v2, ...)")
corner_xi, corner_eta = np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])
K = np.zeros((8, 8))
for p, ((xi, eta), weight) in enumerate(zip(points, weights)):
    # Node i has the shape function N = (1 + xi xi_i)(1 + eta eta_i) / 4.
    dN_dxi = corner_xi * (1 + eta * corner_eta) / 4
    dN_deta = corner_eta * (1 + xi * corner_xi) / 4
    J = np.array([dN_dxi, dN_deta]) @ nodes
    dN_dx, dN_dy = np.linalg.solve(J, np.array([dN_dxi, dN_deta]))
    B = np.zeros((3, 8))
    B[0, 0::2] = B[2, 1::2] = dN_dx
    B[1, 1::2] = B[2, 0::2] = dN_dy
    assert np.allclose(B, element.B[p])
    print(f"point {p}: det J = {np.linalg.det(J):.4f}\n{B}")
    K += B.T @ D @ B * np.linalg.det(J) * weight * thickness

print("\n4. K is the sum of B' D B det J, times weight and thickness")
assert np.allclose(K, element.K)
print(K)
print("Three eigenvalues are zero, for two slides and a turn:", np.linalg.eigvalsh(K))

print("\n5. Hold nodes 0 and 3, push node 2 down, and solve for the rest")
free = [2, 3, 4, 5]
f = np.zeros(8)
f[5] = -1
u = np.zeros(8)
u[free] = np.linalg.solve(K[np.ix_(free, free)], f[free])
print("u =", u)
print("reactions =", K @ u - f)
print("stress at the Gauss points =", D @ element.B @ u, sep="\n")

print("\n6. The same model in Airy")
results = airy.solve(
    {
        "mesh": airy.Mesh(nodes, [[0, 1, 2, 3]], {"wall": [[3, 0]], "tip": {"points": [2]}}),
        "model": "plane_stress",
        "thickness": thickness,
        "material": {"E": E, "nu": nu},
        "supports": [{"group": "wall", "fixed": True}],
        "loads": [{"group": "tip", "force": [0, -1]}],
    }
)
system = results.system()
print("unknowns:", [(unknown.name, unknown.node) for unknown in system.unknowns])
assert np.allclose(system.K.toarray(), K[np.ix_(free, free)]) and np.allclose(system.f, f[free])
assert np.allclose(results.field("displacement")[:, :2].ravel(), u)
print("K, f and u agree.")
