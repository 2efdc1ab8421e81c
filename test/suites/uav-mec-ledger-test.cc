// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-test-kit.h"
#include "model/apps/wire/uav-mec-wire.h"
#include "model/common/uav-mec-trend.h"
#include "model/ledger/uav-mec-ledger.h"

namespace ns3::uavmec::ledger_suite
{

namespace
{
const Task TASK{0, 1, 8e5, 1000, 1, 2e9, 0.1, 0.5, 1e-28};

void
GrantsBecomeLegs(Check& check)
{
    Task task = TASK;
    task.slot = 7;
    const Legs local = MakeLegs(task, {{0, {false, 0.5, 0.5, 3}}});
    check.True(local.size() == 1 && local[0].IsLocal() && local[0].bits == 8e5 &&
                   !FindRemote(local),
               "no site takes it");
    const Legs legs = MakeLegs(task, {{0, {}}, {4, {true, 0.25, 0.5, 3}}});
    const Leg& leg = legs.at(0);
    check.True(legs.size() == 1 && leg.site == 4 && leg.bits == 8e5 && leg.txPower == 0.1,
               "one site takes it");
    check.True(leg.band.slot == 7 && leg.band.priority == 3 && leg.band.share == 0.25 &&
                   leg.cpu.priority == 3 && leg.cpu.share == 0.5,
               "its claims");
    const Leg back = Leg::OnUd(task, leg.bits);
    check.True(back.IsLocal() && back.cpu.slot == 7 && back.cpu.share == 1, "it falls back");
}

void
ATaskEndsWithItsLastLeg(Check& check)
{
    Outcome outcome;
    Ledger ledger({1, 1, {210, 210}, 2});
    ledger.sinks.task = [&](const TaskRecord& record) { outcome.tasks.push_back(record); };
    ledger.sinks.slot = [&](const SlotRecord& record) { outcome.slots.push_back(record); };
    for (const SiteId site : {0U, 1U})
    {
        SlotRecord record;
        record.uavIndex = site;
        ledger.OpenSlot(record);
    }
    const TaskId id = TaskId::Of(TASK);
    const Leg local{ON_UD, 2e5, 1e9, 0.1};
    const Leg remote{1, 6e5, 2e9, 0.1};
    ledger.OpenTask(0);
    ledger.PlanDemand(id, {{1, {true, 1, 1, 0}}}, 0.4);
    ledger.Mark(id, 1, ServiceEvent::UPLOADED, 0.3);
    ledger.Mark(id, 0, ServiceEvent::UPLOADED, 0.1);
    ledger.Mark(id, 1, ServiceEvent::COMPUTED, 0.45);
    ledger.Mark(id, 1, ServiceEvent::RESENT, 0.46);
    ledger.CloseSlot(0, 0, {});
    ledger.CloseSlot(0, 1, {});
    check.True(outcome.slots.empty() && ledger.HasOpenTasks(), "a slot waits for its tasks");
    std::vector<LegRecord> legs{{remote, true, 0.5, 0.03, 0.01, 0.49, 0, 0, 2},
                                {local, false, 0.21, 0.02, 0.01, 0, 0.2}};
    legs[0].demand = legs[1].demand = id;
    TaskRecord opened;
    opened.task = TASK;
    ledger.EndTask(opened, legs);

    const TaskRecord& record = outcome.tasks.at(0);
    check.True(record.ranOnUav && record.uavIndex == 1 && record.retransmissions == 3,
               "where it ran");
    for (const auto& [value, expected] : {std::pair{record.delay, 0.5},
                                          {record.energy, 0.05},
                                          {record.grantWait, 0.01},
                                          {record.upload, 0.29},
                                          {record.compute, 0.15},
                                          {record.result, 0.05},
                                          {outcome.slots.at(0).cost, 0},
                                          {outcome.slots.at(1).cost, 0.275},
                                          {ledger.GetTotals().GetSummary().udLoad, 0.2 / 2}})
    {
        check.Near(value, expected, 1e-12, "a figure of the records");
    }
}

void
LaterFieldsTravelOnlyWhenSet(Check& check)
{
    // As if gamma and the capacitance were new.
    using Older = Layout<Task, 5>;
    const auto walkAll = [](auto& walk, auto& task) {
        Older::WalkFirst(walk, task);
        WalkTails(walk,
                  Tail{[&] { return Older::FindLater(task) != 0; },
                       [&] { Older::WalkLater(walk, task); }});
    };
    for (const auto& [gamma, capacitance, size] :
         {std::tuple{0.0, 0.0, 40U}, {0.0, 1e-27, 52U}, {0.3, 1e-27, 60U}})
    {
        const Task sent{0, 0, 1, 2, 3, 4, 5, gamma, capacitance};
        Sizer sizer;
        walkAll(sizer, sent);
        check.Near(sizer.size, size, 0, "bytes");
        Buffer buffer;
        buffer.AddAtStart(sizer.size);
        Writer writer{buffer.Begin()};
        walkAll(writer, sent);
        Task task;
        Reader reader{buffer.Begin(), sizer.size};
        walkAll(reader, task);
        check.True(reader.valid && reader.left == 0 && task.txPower == 5 && task.gamma == gamma &&
                       task.capacitance == capacitance,
                   "it reads back");
    }
}

void
OnlyGrowthIsATrend(Check& check)
{
    const auto grows = [](size_t count, double slope, double until) {
        Trend trend;
        for (size_t i = 0; i < count; ++i)
        {
            trend.Add(slope * std::min<double>(i, until) + 10 * std::sin(i));
        }
        return trend.KeepsGrowing();
    };
    check.True(grows(40, 3, 40) && grows(100001, 0.001, 1e6), "growth beyond the swing");
    check.True(!grows(39, 3, 40), "too short to tell");
    check.True(!grows(1000, 0, 0) && !grows(1000, 0.05, 1000), "growth within the swing");
    check.True(!grows(1000, 1, 400) && grows(1000, 1, 600), "growth that has ended");
}

Suite g_suite("ledger",
              {{"grants become legs", GrantsBecomeLegs},
               {"a task ends with its last leg", ATaskEndsWithItsLastLeg},
               {"later fields travel only when they are set", LaterFieldsTravelOnlyWhenSet},
               {"only growth is a trend", OnlyGrowthIsATrend}});
} // namespace

} // namespace ns3::uavmec::ledger_suite
