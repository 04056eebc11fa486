namespace Omav.Control.Tests.Inputs;

public class ObservedContactTests
{
    private static readonly Vec6 ModelError = new(2, -1, 3, 0.1, 0, -0.2);

    private readonly FlightLog _log = new();
    private readonly ObservedContact _contact;
    private BodyState _state = new(default, Askew, default);
    private Vec6 _error;
    private Vec6 _push = AlongX(4);

    public ObservedContactTests() => _contact = new(_log);

    [Fact]
    public void The_models_error_is_learnt_in_the_first_second_and_a_push_feels_only_the_surface()
    {
        Feel(default, 1);

        Feel(AlongX(-4), 3, pushing: true);

        AssertNear(AlongX(-4), _contact.WrenchBody, 0.02);
        AssertNear(AlongX(-4), _contact.FastWrenchBody, 0.02);
    }

    [Fact]
    public void A_push_at_once_starts_from_the_bias()
    {
        During(0.2, () => Pass(ModelError + AlongX(-4), pushing: true, bias: ModelError));

        AssertNear(AlongX(-4), _contact.FastWrenchBody, 1e-3);
        Assert.InRange(_contact.WrenchBody[0], -2, -0.5);
    }

    [Fact]
    public void Only_what_acts_along_the_push_is_contact()
    {
        _push = new(3, 4, 0, 0.5, 0, 0);
        Feel(default, 1);

        Feel(new(-5, 0, 2, -0.4, 0.3, 0.2), 1, pushing: true);

        // The force has -3 N along (0.6, 0.8, 0).
        AssertNear(new Vec6(-1.8, -2.4, 0, -0.4, 0, 0), _contact.FastWrenchBody, 0.02);
    }

    [Fact]
    public void Wind_stays_in_the_world_when_the_vehicle_turns()
    {
        var windWorld = new Vec6(3, -2, 1, 0, 0, 0);
        During(1, () => Pass(Askew.Unrotate(windWorld)));

        _state = _state with { Attitude = Rotation.Identity };
        During(0.2, () => Pass(windWorld, pushing: true));

        AssertNear(default(Vec6), _contact.FastWrenchBody, 0.02);
    }

    [Theory]
    [InlineData(-0.01, 0, -2)]
    [InlineData(-0.001, 0, 0)]
    [InlineData(0.01, 0, 0)]
    [InlineData(-0.01, -0.05, 0)]
    public void A_new_load_is_wind_unless_it_holds_the_vehicle_short_of_its_reference(
        double error, double speed, double contact)
    {
        Feel(default, 1);
        (_error, _state) = (AlongX(error), _state with { TwistBody = AlongX(speed) });

        Feel(AlongX(-2), 5);

        Assert.Equal(contact, _contact.FastWrenchBody[0], 0.02);
    }

    [Fact]
    public void A_knock_hardly_moves_the_zero()
    {
        Feel(default, 1);
        Feel(AlongX(-50), 0.1);

        Feel(default, 0.2, pushing: true);

        Assert.InRange(_contact.FastWrenchBody[0], 0.05, 0.15);
    }

    [Fact]
    public void A_tare_takes_a_lasting_load_for_the_zero()
    {
        Feel(default, 1);
        _error = AlongX(-0.01);
        Feel(AlongX(-2), 3);

        _contact.Tare();

        foreach (double seconds in (double[])[Step, 1])
        {
            Feel(AlongX(-2), seconds);
            AssertNear(default(Vec6), _contact.WrenchBody, 0.02);
            AssertNear(default(Vec6), _contact.FastWrenchBody, 0.02);
        }

        Feel(AlongX(-5), 2, pushing: true);
        Assert.Equal(-3, _contact.WrenchBody[0], 0.05);
    }

    [Fact]
    public void A_push_is_believed_for_30_centimetres_and_the_next_one_for_as_many()
    {
        _state = _state with { TwistBody = new(0.1, 1, 0, 0, 0, 0) };
        for (int push = 0; push < 2; push++)
        {
            Feel(default, 2.9, pushing: true);
            Assert.True(_contact.Alive);

            Feel(default, 0.2, pushing: true);
            Assert.False(_contact.Alive);
            Feel(default, Step);
        }

        Assert.Equal(["push_too_far"], _log.Faults.Distinct());
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(0, double.NaN)]
    public void Without_usable_estimates_it_dies_and_remembers_no_contact(double external, double bias)
    {
        Feel(default, 1);
        Feel(AlongX(-4), 1, pushing: true);

        During(0.09, () => Pass(AlongX(external), bias: AlongX(bias), pushing: true));
        Assert.True(_contact.Alive);
        During(0.02, () => Pass(AlongX(external), bias: AlongX(bias), pushing: true));
        Assert.Equal((false, default, default), (_contact.Alive, _contact.WrenchBody, _contact.FastWrenchBody));

        Feel(default, Step, pushing: true);
        AssertNear(default(Vec6), _contact.WrenchBody, 0.02);
    }

    private void Feel(Vec6 contact, double seconds, bool pushing = false) =>
        During(seconds, () => Pass(ModelError + contact, pushing));

    private void Pass(Vec6 external, bool pushing = false, Vec6 bias = default)
    {
        _contact.Add(external, bias);
        _contact.Update(_state, _error, _push, pushing, (Cutoff: 4, Timeout: 0.1), Step);
    }
}
