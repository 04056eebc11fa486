using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Omav.Control;

/// <summary>Each arm's thrust in N, split along its direction at zero tilt and at a quarter turn.</summary>
internal record struct ArmThrusts(Vec6 Vertical, Vec6 Lateral)
{
    public readonly Vec6 SquaredSize => Vertical * Vertical + Lateral * Lateral;
}

/// <summary>
/// Finds arm thrusts that give a wrench. In <see cref="ArmThrusts"/> the wrench is linear, w = A·x, with a constant A,
/// and the smallest thrusts are A⁺·w. An arm whose share is under 1 gives only that part of its thrust. The wrench r
/// that is then missing goes to the others, as W·Aᵀ·(A·W·Aᵀ)⁻¹·r with weights W that fall steeply with the share.
/// </summary>
internal sealed class ThrustSolver
{
    private const int Size = Vec6.Count;

    /// <summary>The columns of A: all vertical parts, then all lateral parts.</summary>
    private readonly Vec6[] _columns;

    /// <summary>The columns of A's pseudo-inverse, which is the answer while all shares are equal.</summary>
    private readonly ArmThrusts[] _pseudoInverse;

    /// <summary>The columns of Aᵀ.</summary>
    private readonly ArmThrusts[] _transpose;

    /// <summary>L, where L·Lᵀ = A·W·Aᵀ, row by row. Its diagonal is stored inverted, to spare divisions.</summary>
    private readonly double[] _cholesky = new double[Size * Size];

    /// <summary>By row and then by arm: that arm's part of A·Aᵀ.</summary>
    private readonly Vec6[][] _outerProducts;

    private Vec6? _shares;
    private Vec6 _weights;

    /// <exception cref="ArgumentException">The arms cannot produce every wrench.</exception>
    public ThrustSolver(Airframe airframe)
    {
        IEnumerable<int> arms = Enumerable.Range(0, Airframe.Arms);
        _columns =
        [
            .. arms.Select(arm => airframe.UnitWrench(arm, 0)),
            .. arms.Select(arm => airframe.UnitWrench(arm, Math.PI / 2)),
        ];
        Matrix<double> matrix = CreateMatrix.Dense(Size, _columns.Length, (row, column) => _columns[column][row]);
        if (!(matrix.ConditionNumber() < 1e3))
        {
            throw new ArgumentException("These arms cannot produce force and torque on all six axes.");
        }

        _pseudoInverse = ColumnsOf(matrix.PseudoInverse());
        _transpose = ColumnsOf(matrix.Transpose());
        _outerProducts = [.. Enumerable.Range(0, Size).Select(row => arms.Select(arm => OuterRow(arm, row)).ToArray())];

        Vec6 OuterRow(int arm, int row) => WrenchOf(arm, _columns[arm][row], _columns[arm + Airframe.Arms][row]);
    }

    /// <summary>The wrench of one arm's thrust: N and N·m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec6 WrenchOf(int arm, double vertical, double lateral) =>
        vertical * _columns[arm] + lateral * _columns[arm + Airframe.Arms];

    /// <summary>Sets each arm's share, above 0 and at most 1, for the following calls of <see cref="Solve"/>.</summary>
    public void Share(in Vec6 shares)
    {
        _shares = shares == Vec6.Of(1, 1) ? null : shares;
        if (_shares is null)
        {
            return;
        }

        // The floor keeps the matrix positive definite however many arms rest.
        _weights = shares * shares * shares * shares + Vec6.Of(1e-7, 1e-7);
        double[] lower = _cholesky;
        for (int i = 0; i < Size; i++)
        {
            Vec6 row = default;
            for (int arm = 0; arm < Airframe.Arms; arm++)
            {
                row += _weights[arm] * _outerProducts[i][arm];
            }

            for (int j = 0; j <= i; j++)
            {
                double rest = row[j];
                for (int k = 0; k < j; k++)
                {
                    rest -= lower[i * Size + k] * lower[j * Size + k];
                }

                lower[i * Size + j] = j == i ? 1 / Math.Sqrt(rest) : rest * lower[j * Size + j];
            }
        }
    }

    /// <summary>The thrusts for a wrench if all arms shared the work equally.</summary>
    public ArmThrusts SolveEqually(in Vec6 wrench) => Multiply(_pseudoInverse, wrench);

    /// <summary>The thrusts for a wrench with the current shares.</summary>
    public ArmThrusts Solve(in Vec6 wrench)
    {
        ArmThrusts equal = SolveEqually(wrench);
        if (_shares is not { } shares)
        {
            return equal;
        }

        var kept = new ArmThrusts(shares * equal.Vertical, shares * equal.Lateral);
        Vec6 missing = wrench;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            missing -= WrenchOf(arm, kept.Vertical[arm], kept.Lateral[arm]);
        }

        ArmThrusts extra = Multiply(_transpose, DivideByCholesky(missing));
        return new(kept.Vertical + _weights * extra.Vertical, kept.Lateral + _weights * extra.Lateral);
    }

    /// <summary>(L·Lᵀ)⁻¹·w, by substituting forwards and then backwards.</summary>
    private Vec6 DivideByCholesky(in Vec6 wrench)
    {
        double[] lower = _cholesky;
        Span<double> solution = stackalloc double[Size];
        wrench.CopyTo(solution);
        for (int i = 0; i < Size; i++)
        {
            double known = solution[i] *= lower[i * Size + i];
            for (int j = i + 1; j < Size; j++)
            {
                solution[j] -= lower[j * Size + i] * known;
            }
        }

        for (int i = Size - 1; i >= 0; i--)
        {
            double known = solution[i] *= lower[i * Size + i];
            for (int j = 0; j < i; j++)
            {
                solution[j] -= lower[i * Size + j] * known;
            }
        }

        return new(solution);
    }

    private static ArmThrusts[] ColumnsOf(Matrix<double> matrix) =>
        [.. matrix.ToColumnArrays().Select(column => new ArmThrusts(new(column), new(column.AsSpan(Airframe.Arms))))];

    private static ArmThrusts Multiply(ArmThrusts[] columns, in Vec6 vector)
    {
        Vec6 vertical = default;
        Vec6 lateral = default;
        for (int i = 0; i < Size; i++)
        {
            vertical += vector[i] * columns[i].Vertical;
            lateral += vector[i] * columns[i].Lateral;
        }

        return new(vertical, lateral);
    }
}
