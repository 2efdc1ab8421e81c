// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-upload-controls.h"

namespace ns3::uavmec
{

namespace
{
/// The power of the candidate at a place, which it replaces. The schedule has those before it.
double
LowerPower(const SlotState& state,
           const PartialSchedule& schedule,
           uint32_t lanes,
           std::vector<Candidate>& candidates,
           size_t place)
{
    const auto evaluate = [&](const Candidate& first) {
        PartialSchedule after = schedule;
        after.Add(first, lanes);
        for (size_t i = place + 1; i < candidates.size(); ++i)
        {
            after.Add(candidates[i], lanes);
        }
        // Slack in a plan that rests on measurements is not all there.
        constexpr double DOUBT = 0.25;
        return after.value + (state.efficiencyAtShare ? DOUBT * first.gamma * first.upload : 0);
    };
    const Demand& demand = state.demands[candidates[place].demand];
    // A real receiver needs some SNR at any rate, and Wi-Fi's needs the most.
    constexpr double LEAST_SNR = 10;
    const double least =
        std::max(1e-9,
                 state.efficiencyAtShare
                     ? LEAST_SNR * state.system.noise / std::min(demand.gain, demand.measuredGain)
                     : 0);
    double power = demand.task.txPower;
    double best = evaluate(candidates[place]);
    // In steps of 1 dB, down to 30 dB below the UD's own.
    constexpr double STEP = 0.7943282347242815;
    for (int step = 0; step < 30 && power * STEP >= least; ++step)
    {
        const Candidate lower =
            Candidate::Make(state, candidates[place].demand, lanes, power * STEP);
        const double value = evaluate(lower);
        if (!(value < best))
        {
            break;
        }
        best = value;
        power *= STEP;
        candidates[place] = lower;
    }
    return power < demand.task.txPower ? power : 0;
}
} // namespace

PartialSchedule
SetUploads(const SlotState& state,
           const Sequence& sequence,
           const Pricing& pricing,
           uint64_t workLimit,
           std::vector<Grant>& grants)
{
    std::vector<Candidate> candidates;
    for (const size_t m : sequence.order)
    {
        candidates.push_back(Candidate::Make(state, m, sequence.lanes));
    }
    PartialSchedule schedule = PartialSchedule::Open(state, pricing);
    for (size_t place = 0; place < candidates.size(); ++place)
    {
        Grant& grant = grants[sequence.order[place]];
        const uint64_t behind = candidates.size() - place;
        if (state.controls.power && behind * behind < workLimit)
        {
            grant.txPower = LowerPower(state, schedule, sequence.lanes, candidates, place);
        }
        const Service service = schedule.Add(candidates[place], sequence.lanes);
        grant.fraction = service.fraction;
        grant.cpuShare = service.cpuShare;
        grant.forwardTo = service.forwardTo;
    }
    return schedule;
}

} // namespace ns3::uavmec
