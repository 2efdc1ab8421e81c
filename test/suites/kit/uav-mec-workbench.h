// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WORKBENCH_H
#define UAV_MEC_WORKBENCH_H

#include "model/task/uav-mec-fields.h"
#include "uav-mec-test-kit.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/node.h"

namespace ns3::uavmec
{

/// A few UDs that stand still under a UAV at (0, 0, 100), each with a list of tasks.
struct Workbench
{
    struct Ud
    {
        double x;                ///< m
        std::vector<Task> tasks; ///< for its arrivals in turn
    };

    std::vector<Ud> uds;
    std::string flags;
    std::function<void(UavMecHelper&)> prepare{};
    Hook before{};

    Outcome Run(const std::string& fidelity, const std::string& controls, const Rule& rule) const
    {
        class ListSource : public TaskSource
        {
          public:
            std::vector<Task> tasks;

          private:
            bool Fill(Task& task) override
            {
                if (m_next == tasks.size())
                {
                    return false;
                }
                task = tasks[m_next++];
                return true;
            }

            size_t m_next{0};
        };

        SetFlags(flags);
        Script(rule);
        const NodeContainer nodes(uds.size());
        for (uint32_t ud = 0; ud < uds.size(); ++ud)
        {
            const auto place = CreateObject<ConstantPositionMobilityModel>();
            place->SetPosition({uds[ud].x, 0, 0});
            nodes.Get(ud)->AggregateObject(place);
        }
        UavMecHelper mec;
        mec.SetScheme("scripted");
        mec.SetUavStart({0, 0});
        mec.SetControls(controls);
        mec.SetTaskSource([this](uint32_t ud) {
            const auto source = CreateObject<ListSource>();
            source->tasks = uds[ud].tasks;
            return source;
        });
        // Any effects follow a plus.
        const size_t plus = fidelity.find('+');
        const Effects effects =
            Effects::Parse(plus == std::string::npos ? "" : fidelity.substr(plus + 1));
        if (fidelity.substr(0, plus) == "analytic")
        {
            mec.SetAnalyticEffects(effects);
        }
        else
        {
            mec.SetEffects(effects);
        }
        if (prepare)
        {
            prepare(mec);
        }
        const auto deployment = mec.Install(CreateObject<Node>(), nodes);
        deployment->AssignStreams(0);
        if (before)
        {
            before(deployment);
        }
        Outcome outcome = Observe(deployment, [&] { mec.Run(); });
        ResetSimulation();
        return outcome;
    }
};

/// A link with a gain of 1e-5 at 1 m in free space, and 1 MHz.
constexpr const char* FREE_SPACE =
    " referenceGain=1e-5 pathLossExponent=2 nlosGain=1 bandwidth=1e6 ";

inline Grant
Offload(double fraction = 1, uint32_t priority = 0)
{
    return {true, 1, 1, priority, 0, fraction};
}

inline Grant
Hold(double part)
{
    return {false, 0, 0, 0, part};
}

inline Rule
Always(const Grant& grant)
{
    return [grant](const SlotState& /* state */, size_t /* m */) { return grant; };
}

} // namespace ns3::uavmec

#endif // UAV_MEC_WORKBENCH_H
