namespace Omav.Control.Tests.Inputs;

public class TwistDiagnosisTests
{
    [Theory]
    [InlineData("body", "twist_frame to body")]
    [InlineData("world", "twist_frame to world")]
    [InlineData("mixed", "twist_frame to mixed")]
    [InlineData("negated", "it is negated")]
    [InlineData("zero", "missing or zero")]
    [InlineData("in degrees", "it is scaled")]
    [InlineData("in other axes", "fits no frame")]
    public void The_cause_is_named_whatever_was_diagnosed_before(string flaw, string cause)
    {
        var diagnosis = new TwistDiagnosis();
        Watch(diagnosis, flaw == "world" ? "negated" : "world");
        diagnosis.Reset();

        Watch(diagnosis, flaw);

        Assert.Contains(cause, diagnosis.Cause(linear: true, angular: true));
    }

    [Theory]
    [InlineData("body", false, false, true)]
    [InlineData("world", true, false, true)]
    [InlineData("mixed", true, true, true)]
    [InlineData("body", true, false, false)]
    [InlineData("world", true, true, false)]
    [InlineData("mixed", true, false, false)]
    public void It_never_advises_the_setting_that_is_in_force(string flaw, bool inWorld, bool rateInBody, bool isSet)
    {
        var diagnosis = new TwistDiagnosis();
        Watch(diagnosis, flaw);

        string cause = diagnosis.Cause(true, true, new() { TwistInWorld = inWorld, RateInBody = rateInBody });

        Assert.Contains(isSet ? "it lags or is noisy" : $"twist_frame to {flaw}", cause);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_half_that_is_further_off_is_the_one_described(bool angularToo)
    {
        var diagnosis = new TwistDiagnosis();

        Watch(diagnosis, "in half metres");

        Assert.Contains("it is scaled", diagnosis.Cause(linear: true, angularToo));
    }

    private static void Watch(TwistDiagnosis diagnosis, string flaw)
    {
        double time = 0;
        During(2, () =>
        {
            (BodyState last, (Vec3 position, Rotation attitude, Vec6 twist)) = (Sway.At(time), Sway.At(time += Step));
            Vec6 reported = flaw switch
            {
                "world" => attitude.Rotate(twist),
                "mixed" => new(attitude.Rotate(twist.Linear), twist.Angular),
                "negated" => -1 * twist,
                "zero" => default,
                "in degrees" => Vec6.Of(1, 180 / Math.PI) * twist,
                "in half metres" => Vec6.Of(2, 1) * twist,
                "in other axes" => Rotation.FromRollPitchYaw(0, Math.PI / 2, 0).Rotate(twist),
                _ => twist,
            };
            var step = new Vec6(position - last.PositionWorld, (last.Attitude.Inverse() * attitude).ToRotationVector());
            diagnosis.Add(step, attitude, reported, attitude.Unrotate(reported), Step);
        });
    }
}
