// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-state-numbers.h"

#include "model/control/calibration/uav-mec-correction.h"
#include "model/control/uav-mec-queued.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-rounding.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>

namespace ns3::uavmec
{

namespace
{
/// A state, with what its efficiencyAtShare is made of.
template <typename State>
struct CorrectedState
{
    State& state;
    bool corrected;
    Correction correction;
    bool hasMap{false};
    bool hasLaws{false};
    size_t queued{0}; ///< rows, which stand between its own and those of the demands
    size_t size{0};   ///< of all those rows together
};

// Each calls visit with the name and the value of the fields of a row. Those with no name go last,
// and Python only hands them back.

const auto VISIT_STATE = [](auto visit, auto& row) {
    auto& state = row.state;
    visit("slot", state.slot);
    visit("uav_index", state.uavIndex);
    visit("allows_for_backlog", state.allowsForBacklog);
    visit("flight_time", state.flightTime);
    visit("v", state.v);
    visit("compute_queue", state.computeQueue);
    visit("propulsion_queue", state.propulsionQueue);
    visit("grant_wait", state.grantWait);
    visit("offload_overhead", state.offloadOverhead);
    visit("band_backlog", state.backlog.band);
    visit("cpu_backlog", state.backlog.cpu);
    visit("backlog_end", state.backlog.end);
    visit("x", state.uav.x);
    visit("y", state.uav.y);
    visit("z", state.uav.z);
    visit("local_queue", state.localQueue);
    visit("drops_late", state.dropsLate);
    visit("compute_budget", state.computeBudget);
    ForEachControl(visit, state.controls);
    visit("vx", state.uavVelocity.x);
    visit("vy", state.uavVelocity.y);
    visit("vz", state.uavVelocity.z);
    ForEachSystemField(visit, state.system);
    ForEachFlightLimit(visit, state.system);
    ForEachSiteFact(visit, state.system);
    visit("_has_map", row.hasMap);
    visit("_has_laws", row.hasLaws);
    visit("_queued", row.queued);
    visit("_size", row.size);
    visit("", state.system.plansOnMap);
    visit("", state.system.drifts);
    visit("kind", state.system.kind);
    visit("forward_backlog", state.backlog.forward);
    auto& correction = row.correction;
    for (auto* truth : {&row.corrected, &correction.noiseFollowsShare})
    {
        visit("", *truth);
    }
    visit("", state.system.channel.averagesInDb);
    visit("", state.system.channel.losModel);
    for (auto& coefficient : correction.coefficients)
    {
        visit("", coefficient);
    }
    visit("", correction.variance);
    visit("", correction.trust);
    visit("", correction.rise);
};

const auto VISIT_DEMAND = [](auto visit, auto& demand) {
    ForEachTaskField([&](const Field& field, auto& value) { visit(field.name, value); },
                     demand.task);
    visit("ud", demand.task.ud);
    visit("gain", demand.gain);
    visit("measured_gain", demand.measuredGain);
    visit("efficiency", demand.efficiency);
    visit("time_limit", demand.timeLimit);
    visit("wait", demand.wait);
    visit("local_backlog", demand.localBacklog);
    visit("unreported_bits", demand.unreportedBits);
    visit("handover_time", demand.handoverTime);
    visit("x", demand.position.x);
    visit("y", demand.position.y);
    visit("z", demand.position.z);
};

const auto VISIT_GRANT = [](auto visit, auto& grant) {
    ForEachGrantField([&](const Field& field, auto& value) { visit(field.name, value); }, grant);
};

const auto VISIT_QUEUED = [](auto visit, auto& leg) { ForEachQueuedField(visit, leg); };

template <typename VisitRow, typename Row>
std::vector<size_t>
FindPlaces(VisitRow visitRow, const Row& row, const std::string& list)
{
    std::vector<std::string> names;
    boost::split(names, list, boost::is_any_of("+"));
    std::vector<size_t> places;
    size_t next = names.size();
    visitRow(
        [&](const std::string& name, const auto& /* value */) {
            places.push_back(name.empty()
                                 ? next++
                                 : std::find(names.begin(), names.end(), name) - names.begin());
            if (!name.empty() && places.back() == names.size())
            {
                Refuse("Python has no field ", name, "; expected the package of this build");
            }
        },
        row);
    if (next != places.size())
    {
        Refuse("Python has the fields ", list, "; expected the package of this build");
    }
    return places;
}

template <typename VisitRow, typename Row>
void
WriteRow(NumberWriter& write, const std::vector<size_t>& places, VisitRow visitRow, const Row& row)
{
    const size_t first = write.numbers.size();
    write.numbers.resize(first + places.size());
    auto place = places.begin();
    visitRow([&](const char* /* name */,
                 auto value) { write.numbers[first + *place++] = static_cast<double>(value); },
             row);
}

template <typename VisitRow, typename Row>
void
ReadRow(NumberReader& read, const std::vector<size_t>& places, VisitRow visitRow, Row& row)
{
    const double* numbers = read.Take(places.size());
    auto place = places.begin();
    visitRow(
        [&](const char* /* name */, auto& value) {
            value = static_cast<std::remove_reference_t<decltype(value)>>(numbers[*place++]);
        },
        row);
}
} // namespace

StateNumbers::StateNumbers(const std::string& names)
{
    std::vector<std::string> lists;
    boost::split(lists, names, boost::is_any_of("/"));
    lists.resize(4);
    SlotState state;
    m_state = FindPlaces(VISIT_STATE, CorrectedState<SlotState>{state, false, {}}, lists[0]);
    m_demand = FindPlaces(VISIT_DEMAND, Demand{}, lists[1]);
    m_grant = FindPlaces(VISIT_GRANT, Grant(), lists[2]);
    m_queued = FindPlaces(VISIT_QUEUED, QueuedLeg(), lists[3]);
}

void
StateNumbers::WriteFleet(NumberWriter& write, const FleetState& fleet) const
{
    write(fleet.uavs.size(), fleet.GetTasks(), fleet.separation);
    for (const SlotState& state : fleet.uavs)
    {
        const Correction* found = Correction::Find(state);
        WriteRow(write,
                 m_state,
                 VISIT_STATE,
                 CorrectedState<const SlotState>{state,
                                                 found != nullptr,
                                                 found ? *found : Correction(),
                                                 state.system.radioMap != nullptr,
                                                 state.system.laws != nullptr,
                                                 state.queued.size(),
                                                 m_state.size() +
                                                     state.queued.size() * m_queued.size() +
                                                     state.demands.size() * m_demand.size()});
        for (const QueuedLeg& leg : state.queued)
        {
            WriteRow(write, m_queued, VISIT_QUEUED, leg);
        }
        for (const Demand& demand : state.demands)
        {
            WriteRow(write, m_demand, VISIT_DEMAND, demand);
        }
    }
}

FleetState
StateNumbers::ReadFleet(NumberReader& read) const
{
    size_t uavs = 0;
    size_t tasks = 0;
    FleetState fleet;
    read(uavs, tasks, fleet.separation);
    fleet.uavs.resize(uavs);
    for (SlotState& state : fleet.uavs)
    {
        CorrectedState<SlotState> row{state, false, {}};
        ReadRow(read, m_state, VISIT_STATE, row);
        state.system.backhaul.laws = state.system.laws = row.hasLaws ? laws : nullptr;
        state.queued.resize(row.queued);
        for (QueuedLeg& leg : state.queued)
        {
            ReadRow(read, m_queued, VISIT_QUEUED, leg);
        }
        if (row.corrected)
        {
            row.correction.Attach(state);
        }
        if (row.hasMap && state.uavIndex < maps.size())
        {
            state.system.radioMap = maps[state.uavIndex];
        }
        state.demands.resize(tasks);
        for (Demand& demand : state.demands)
        {
            ReadRow(read, m_demand, VISIT_DEMAND, demand);
        }
    }
    return fleet;
}

void
StateNumbers::WriteGrants(NumberWriter& write, const std::vector<Grant>& grants) const
{
    for (const Grant& grant : grants)
    {
        WriteRow(write, m_grant, VISIT_GRANT, grant);
    }
}

std::vector<Grant>
StateNumbers::ReadGrants(NumberReader& read, size_t count) const
{
    std::vector<Grant> grants(count);
    for (Grant& grant : grants)
    {
        ReadRow(read, m_grant, VISIT_GRANT, grant);
    }
    return grants;
}

FleetDecision
StateNumbers::ReadDecision(NumberReader& read, const FleetState& fleet) const
{
    FleetDecision decisions(fleet.uavs.size());
    std::vector<double> counts;
    for (Decision& decision : decisions)
    {
        decision.grants = ReadGrants(read, fleet.GetTasks());
        double height = 0;
        read(decision.waypoint.x, decision.waypoint.y, height);
        decision.height = std::isnan(height) ? std::nullopt : std::optional(height);
        counts.push_back(read.Take());
    }
    for (size_t k = 0; k < counts.size(); ++k)
    {
        decisions[k].queuedCpuShares = ReadShares(read, counts[k]);
    }
    RoundToBounds(decisions, fleet);
    return decisions;
}

} // namespace ns3::uavmec
