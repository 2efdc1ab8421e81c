// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-random-task-source.h"

#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(RandomTaskSource);

TypeId
RandomTaskSource::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::RandomTaskSource")
            .SetParent<TaskSource>()
            .SetGroupName("UavMec")
            .AddConstructor<RandomTaskSource>()
            .AddAttribute("MinBits",
                          "Least size of a task's input (D).",
                          DoubleValue(1e5),
                          MakeDoubleAccessor(&RandomTaskSource::m_minBits),
                          MakeRangeChecker(BITS_RANGE))
            .AddAttribute("MaxBits",
                          "Greatest size of a task's input (D).",
                          DoubleValue(1e6),
                          MakeDoubleAccessor(&RandomTaskSource::m_maxBits),
                          MakeRangeChecker(BITS_RANGE))
            .AddAttribute("MinCyclesPerBit",
                          "Least CPU cycles for a bit of input (eta).",
                          DoubleValue(500),
                          MakeDoubleAccessor(&RandomTaskSource::m_minCyclesPerBit),
                          MakeRangeChecker(CYCLES_PER_BIT_RANGE))
            .AddAttribute("MaxCyclesPerBit",
                          "Most CPU cycles for a bit of input (eta).",
                          DoubleValue(1500),
                          MakeDoubleAccessor(&RandomTaskSource::m_maxCyclesPerBit),
                          MakeRangeChecker(CYCLES_PER_BIT_RANGE))
            .AddAttribute("Deadline",
                          "Longest tolerable latency of a task (T_max).",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&RandomTaskSource::m_deadline),
                          MakeDurationChecker(DEADLINE_RANGE.min, DEADLINE_RANGE.max));
    return tid;
}

RandomTaskSource::RandomTaskSource()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

Ptr<RandomTaskSource>
RandomTaskSource::MakeAlike() const
{
    const auto source = CopyObject<RandomTaskSource>(Ptr<const RandomTaskSource>(this));
    source->m_cpuChoice = CreateObject<UniformRandomVariable>();
    source->m_uniform = CreateObject<UniformRandomVariable>();
    return source;
}

int64_t
RandomTaskSource::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1 + TaskSource::AssignStreams(stream + 1);
}

bool
RandomTaskSource::Fill(Task& task)
{
    if (m_minBits > m_maxBits || m_minCyclesPerBit > m_maxCyclesPerBit)
    {
        Refuse("RandomTaskSource: a minimum is above its maximum; expected MinBits <= MaxBits and "
               "MinCyclesPerBit <= MaxCyclesPerBit");
    }
    // Slots in which the UD was away are drawn too, so that its later tasks stay the same.
    do
    {
        task.bits = std::round(m_uniform->GetValue(m_minBits, m_maxBits));
        task.cyclesPerBit = m_uniform->GetValue(m_minCyclesPerBit, m_maxCyclesPerBit);
    } while (m_nextSlot++ < task.slot);
    task.deadline = ToSeconds(m_deadline);
    return true;
}

} // namespace ns3::uavmec
