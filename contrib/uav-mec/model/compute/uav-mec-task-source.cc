// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-task-source.h"

#include "model/control/uav-mec-task-limits.h"

#include "ns3/rng-stream.h"
#include "ns3/uav-mec-error.h"

#include <cmath>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(TaskSource);

TypeId
TaskSource::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::TaskSource")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddAttribute(
                "Cpu",
                "Clock rate of a UD (f) in Hz, drawn once. The default gives 1, 1.5 or 2 GHz.",
                StringValue("ns3::uavmec::PaperCpuVariable"),
                MakePointerAccessor(&TaskSource::m_cpuChoice),
                MakePointerChecker<RandomVariableStream>())
            .AddAttribute("TxPower",
                          "Transmit power of a UD (P_m).",
                          DoubleValue(DEFAULT_TX_POWER_W),
                          MakeDoubleAccessor(&TaskSource::m_txPower),
                          MakeRangeChecker(TX_POWER_RANGE))
            .AddAttribute("Gamma",
                          "Weight of delay against energy in a UD's cost (gamma).",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&TaskSource::m_gamma),
                          MakeRangeChecker(GAMMA_RANGE))
            .AddAttribute("Capacitance",
                          "Effective switched capacitance of a UD's CPU (k), in J s^2.",
                          DoubleValue(1e-28),
                          MakeDoubleAccessor(&TaskSource::m_capacitance),
                          MakeRangeChecker(CAPACITANCE_RANGE));
    return tid;
}

std::optional<Task>
TaskSource::GetTask(uint32_t slot, uint32_t ud)
{
    if (!m_cpuHz)
    {
        m_cpuHz = m_cpuChoice->GetValue();
    }
    Task task{slot, ud, 0, 0, 0, *m_cpuHz, m_txPower, m_gamma, m_capacitance};
    if (!Fill(task))
    {
        return std::nullopt;
    }
    if (!IsWithinLimits(task) || task.GetLocalDelay() > MAX_LOCAL_DELAY_S)
    {
        Refuse("the task of UD ",
               ud,
               " in slot ",
               slot,
               " has ",
               task.bits,
               " bit, ",
               task.cyclesPerBit,
               " cycles per bit, a deadline of ",
               task.deadline,
               " s, ",
               task.cpuHz,
               " Hz, ",
               task.txPower,
               " W and gamma ",
               task.gamma,
               "; expected each within its limits, and at most ",
               MAX_LOCAL_DELAY_S,
               " s on the UD");
    }
    return task;
}

int64_t
TaskSource::AssignStreams(int64_t stream)
{
    m_cpuChoice->SetStream(stream);
    return 1;
}

/// One of the paper's three clock rates, each as likely.
class PaperCpuVariable : public RandomVariableStream
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::uavmec::PaperCpuVariable")
                                .SetParent<RandomVariableStream>()
                                .SetGroupName("UavMec")
                                .AddConstructor<PaperCpuVariable>();
        return tid;
    }

    double GetValue() override
    {
        return 1e9 + 0.5e9 * std::floor(3 * Peek()->RandU01());
    }

    uint32_t GetInteger() override
    {
        return static_cast<uint32_t>(GetValue());
    }
};

NS_OBJECT_ENSURE_REGISTERED(PaperCpuVariable);

} // namespace ns3::uavmec
