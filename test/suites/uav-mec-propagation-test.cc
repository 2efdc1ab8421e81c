// SPDX-License-Identifier: GPL-2.0-only

// Channels of a user's own, which know only the published headers.

#include "kit/uav-mec-two-uds.h"

#include "ns3/boolean.h"
#include "ns3/channel-list.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/three-gpp-propagation-loss-model.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"

namespace ns3::uavmec::propagation_suite
{

namespace
{
constexpr std::array GAINS{4e-9, 3e-10};

/// A wall at x = 1075 m, which blocks the second UD.
class WallModel : public PropagationModel
{
  public:
    double GetMeanGain(const Vector& a, const Vector& b) const override
    {
        return GAINS.at(IsCut(a, b));
    }

    LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const override
    {
        return {IsCut(a, b) ? 0 : open};
    }

    double open{1};

  private:
    static bool IsCut(const Vector& a, const Vector& b)
    {
        return (a.x < 1075) != (b.x < 1075);
    }
};

/// The paper's formula, which the module cannot tell from any other.
class FormulaModel : public PropagationModel
{
    double GetMeanGain(const Vector& a, const Vector& b) const override
    {
        return FORMULA.GetMeanGain(a, b);
    }

    LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const override
    {
        return FORMULA.GetLineOfSight(a, b);
    }

    static constexpr AirToGround FORMULA{1e-5, 2.2, 9.61, 0.16, 0.2};
};

void
SetModel(UavMecHelper& mec, const Ptr<PropagationLossModel>& model)
{
    mec.GetOfdmaHelper().SetChannelAttribute("PropagationLossModel", PointerValue(model));
}

std::vector<std::string>
GetModes()
{
    std::vector<std::string> modes = GetStockRadios();
    modes.insert(modes.begin(), {"queues", "ideal"});
    return modes;
}

double
GetUploadTime(double bits, uint32_t ud, double gain)
{
    return bits / (TwoUds::GetShare(ud) * 4e6 * std::log2(1 + 0.1 * gain / 1e-12));
}

void
TruthAndPlan(Check& check)
{
    const double distance = std::hypot(50, 98.5);
    const double los =
        1 / (1 + 9.61 * std::exp(-0.16 * (std::atan2(98.5, 50) * 180 / M_PI - 9.61)));
    const double formula = (los + 0.2 * (1 - los)) * 1e-5 * std::pow(distance, -2.2);
    for (const std::string mode : {"analytic", "queues", "ideal"})
    {
        for (const bool knows : {false, true})
        {
            check.context = mode + (knows ? ", with the true gains" : "");
            TwoUds run(mode, knows ? "channelGain=1" : "");
            SetModel(run.mec, CreateObject<WallModel>());
            const Outcome outcome = run.Run();
            check.True(outcome.tasks.size() == 6, "all tasks end");
            check.True((ChannelList::GetNChannels() == 0) == (mode != "ideal"),
                       "only packets need a channel");
            for (const TaskRecord& record : outcome.tasks)
            {
                const uint32_t ud = record.task.ud;
                const bool packets = mode == "ideal";
                const double upload =
                    GetUploadTime(packets ? Framed(TwoUds::BITS) : TwoUds::BITS, ud, GAINS.at(ud));
                check.Near(record.upload, upload, packets ? 2e-6 : 1e-12, "the upload");
                check.Near(record.energy, 0.1 * upload, packets ? 2e-7 : 1e-12, "its energy");
                check.Near(record.plannedDelay,
                           GetUploadTime(TwoUds::BITS, ud, knows ? GAINS.at(ud) : formula) +
                               TwoUds::CYCLES / (TwoUds::GetShare(ud) * 20e9),
                           1e-12,
                           "the plan");
            }
        }
    }
}

/// By UD, the largest part by which a measured gain has missed the mean.
std::array<double, 2>
MeasureFading(const std::string& mode, const Ptr<PropagationLossModel>& model)
{
    // In LoS hardly anything is scattered, and out of it all is.
    TwoUds run(mode,
               "channelGain=1 ns3::uavmec::Fading::RiceFactor=1e6 ns3::uavmec::Fading::Branches=1 "
               "ns3::uavmec::Fading::BlockLength=0.1 losA=60",
               Effects().Add(Effect::FADING));
    SetModel(run.mec, model);
    run.Run();
    std::array<double, 2> most{NAN, NAN};
    for (const Demand& demand : run.demands)
    {
        most.at(demand.task.ud) =
            std::fmax(most.at(demand.task.ud), std::abs(demand.measuredGain / demand.gain - 1));
    }
    return most;
}

void
OneState(Check& check)
{
    for (const std::string& mode : GetModes())
    {
        check.context = mode;
        const auto wall = MeasureFading(mode, CreateObject<WallModel>());
        check.AtMost(wall[0], 0.01, "the open link is in LoS");
        check.AtLeast(wall[1], 0.1, "the blocked one has Rayleigh fading");
        const auto friis = MeasureFading(mode, CreateObject<FriisPropagationLossModel>());
        check.True(friis[0] < 0.01 && friis[1] < 0.01, "no state is drawn on top of free space");
    }
}

void
StandardState(Check& check)
{
    for (const bool los : {true, false})
    {
        const auto model =
            CreateObjectWithAttributes<ThreeGppRmaPropagationLossModel>("Frequency",
                                                                        DoubleValue(2e9),
                                                                        "ShadowingEnabled",
                                                                        BooleanValue(false));
        model->SetChannelConditionModel(
            los ? Ptr<ChannelConditionModel>(CreateObject<AlwaysLosChannelConditionModel>())
                : Ptr<ChannelConditionModel>(CreateObject<NeverLosChannelConditionModel>()));
        const auto missed = MeasureFading("ideal", model);
        check.True(los ? missed[0] < 0.01 : missed[0] > 0.1, "fading has the 3GPP model's state");
    }
}

void
StockRadios(Check& check)
{
    for (const std::string& radio : GetStockRadios())
    {
        check.context = radio;
        TwoUds run(radio, "channelGain=1 bandwidth=5e6");
        SetModel(run.mec, CreateObject<WallModel>());
        std::array<double, 2> upload{};
        for (const TaskRecord& record : run.Run().tasks)
        {
            check.True(record.ranOnUav, "the task arrives");
            upload.at(record.task.ud) += record.upload;
        }
        check.True(upload[1] > upload[0] && run.demands.size() == 6, "the blocked link is slower");
        for (const Demand& demand : run.demands)
        {
            check.Near(demand.gain / GAINS.at(demand.task.ud), 1, 1e-9, "the mean gain");
        }
    }
}

void
SameFormula(Check& check)
{
    for (const std::string effects : {"", "local-queue", "fading,drift,results"})
    {
        check.context = effects;
        const auto run = [&](const Ptr<PropagationLossModel>& model) {
            SetFlags("slots=6 area=600 cloudCpu=30e9 uavCpu=5e9");
            UavMecHelper mec;
            mec.SetAnalyticEffects(Effects::Parse(effects));
            mec.SetScheme("pipeline");
            mec.SetControls("split");
            SetModel(mec, model);
            const auto deployment = mec.InstallFleet(NodeContainer(3), NodeContainer(15));
            deployment->AssignStreams(0);
            const Summary summary = Observe(deployment, [&] { mec.Run(); }).summary;
            ResetSimulation();
            return summary;
        };
        const Summary usual = run(CreateObject<AirToGroundLossModel>());
        const Summary own = run(CreateObject<FormulaModel>());
        check.Near(own.meanCost / usual.meanCost, 1, 1e-6, "the cost");
        check.Near(own.use.GetEnergy() / usual.use.GetEnergy(), 1, 1e-6, "the UAVs' energy");
    }
}

void
RandomModel(Check& check)
{
    for (const std::string mode : {"analytic", "queues"})
    {
        check.context = mode;
        const auto run = [&] {
            TwoUds two(mode, "channelGain=1");
            const auto model = CreateObject<WallModel>();
            model->SetNext(CreateObject<NakagamiPropagationLossModel>());
            SetModel(two.mec, model);
            return two.Run().tasks;
        };
        const std::vector<TaskRecord> tasks = run();
        for (const TaskRecord& record : tasks)
        {
            check.Near(record.delay, record.plannedDelay, 1e-12, "a gain holds for its slot");
        }
        check.True(tasks.at(0).delay != tasks.at(2).delay, "and is then drawn anew");
        check.True(run().at(5).delay == tasks.at(5).delay, "from a fixed stream");
    }
}

void
BadModel(Check& check)
{
    const auto model = CreateObject<WallModel>();
    model->open = 1.5;
    check.Refuses([&] { MeasureFading("queues", model); }, "a LoS probability of 1.5");
}

Suite g_suite("propagation",
              {{"the truth is kept apart from the plan", TruthAndPlan},
               {"the LoS state is decided once", OneState},
               {"a 3GPP model's state", StandardState},
               {"stock radios meet the same model", StockRadios},
               {"the formula as a user's model", SameFormula},
               {"a random model without packets", RandomModel},
               {"a bad model", BadModel}});
} // namespace

} // namespace ns3::uavmec::propagation_suite
