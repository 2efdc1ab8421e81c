// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-arrivals.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"

#include "ns3/random-variable-stream.h"
#include "ns3/uav-mec-error.h"

#include <cmath>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(ArrivalProcess);

TypeId
ArrivalProcess::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::ArrivalProcess")
                            .SetParent<Object>()
                            .SetGroupName("UavMec")
                            .AddAttribute("Rate",
                                          "Tasks for each UD and second: at most 1 a slot for "
                                          "bernoulli, and 100 for poisson.",
                                          DoubleValue(1),
                                          MakeDoubleAccessor(&ArrivalProcess::m_rate),
                                          MakeRangeChecker({0, 1e5}));
    return tid;
}

int64_t
ArrivalProcess::AssignStreams(int64_t /* stream */)
{
    return 0;
}

void
ArrivalProcess::Check() const
{
}

namespace
{
template <typename Derived>
TypeId
MakeArrivalsType(const char* name)
{
    return TypeId(name)
        .SetParent<ArrivalProcess>()
        .SetGroupName("UavMec")
        .AddConstructor<Derived>();
}
} // namespace

NS_OBJECT_ENSURE_REGISTERED(SlotArrivals);

TypeId
SlotArrivals::GetTypeId()
{
    static TypeId tid = MakeArrivalsType<SlotArrivals>("ns3::uavmec::SlotArrivals");
    return tid;
}

/// Arrivals with no memory.
class RandomArrivals : public ArrivalProcess
{
  public:
    int64_t AssignStreams(int64_t stream) override
    {
        m_uniform->SetStream(stream);
        return 1;
    }

  protected:
    double GetTasksPerSlot() const
    {
        return GetRate() * ToSeconds(GetSlotLength());
    }

    void CheckRate(double mostPerSlot) const
    {
        if (GetTasksPerSlot() > mostPerSlot * (1 + 1e-9))
        {
            Refuse("an arrivalRate of ",
                   GetRate(),
                   " gives a UD ",
                   GetTasksPerSlot(),
                   " tasks a slot; expected at most ",
                   mostPerSlot,
                   " a slot for ",
                   GetArrivalProcesses().GetShortName(GetInstanceTypeId()),
                   " arrivals, which is --arrivalRate=",
                   mostPerSlot / ToSeconds(GetSlotLength()));
        }
    }

    /// With a mean of 1.
    double DrawExponential()
    {
        return -std::log(m_uniform->GetValue());
    }

  private:
    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()};
};

/// A task at the start of a slot, with one probability in each.
class BernoulliArrivals : public RandomArrivals
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeArrivalsType<BernoulliArrivals>("ns3::uavmec::BernoulliArrivals");
        return tid;
    }

  private:
    void Check() const override
    {
        CheckRate(1);
    }

    Time GetNext() override
    {
        // The number of slots with no task is geometric.
        const double chance = std::min(1.0, GetTasksPerSlot());
        m_slot +=
            1 + (chance > 0 ? std::floor(DrawExponential() / -std::log1p(-chance)) : HUGE_VAL);
        return m_slot < MAX_SLOTS ? GetSlotLength() * static_cast<int64_t>(m_slot) : Time::Max();
    }

    double m_slot{-1};
};

NS_OBJECT_ENSURE_REGISTERED(BernoulliArrivals);

class PoissonArrivals : public RandomArrivals
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeArrivalsType<PoissonArrivals>("ns3::uavmec::PoissonArrivals");
        return tid;
    }

  private:
    void Check() const override
    {
        CheckRate(100);
    }

    Time GetNext() override
    {
        m_seconds += GetRate() > 0 ? DrawExponential() / GetRate() : HUGE_VAL;
        return m_seconds < NEVER_S ? ToTime(m_seconds) : Time::Max();
    }

    double m_seconds{0};
};

NS_OBJECT_ENSURE_REGISTERED(PoissonArrivals);

TypeFamily
GetArrivalProcesses()
{
    return {ArrivalProcess::GetTypeId(), "arrival process", "arrivals"};
}

bool
ArrivesSingly(const ArrivalProcess& process)
{
    return dynamic_cast<const SlotArrivals*>(&process) ||
           dynamic_cast<const BernoulliArrivals*>(&process);
}

} // namespace ns3::uavmec
