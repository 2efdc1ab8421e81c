// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ARRIVAL_PROCESS_H
#define UAV_MEC_ARRIVAL_PROCESS_H

#include "ns3/nstime.h"
#include "ns3/object.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * When the tasks of one UD arrive. The UD's TaskSource then says what each of them is.
 *
 * Derive from it and register the TypeId for a process of your own. Its short name lacks the
 * namespaces and the ending, so "mine::BurstArrivals" is "burst". Each UD has its own instance.
 */
class ArrivalProcess : public Object
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// Override it if the process draws random numbers. Returns how many streams it took, up to 64.
    virtual int64_t AssignStreams(int64_t stream);

  protected:
    /// The number of its UD, from 0.
    uint32_t GetUd() const
    {
        return m_ud;
    }

    /// The length of a slot.
    Time GetSlotLength() const
    {
        return m_slotLength;
    }

    /// The attribute Rate, in tasks a second.
    double GetRate() const
    {
        return m_rate;
    }

  private:
    friend class UdBuffer;

    /// Called once as the scenario is set up. It may throw InputError.
    virtual void Check() const;

    /**
     * When the next task arrives, counted from the start of slot 0, or Time::Max() if none does.
     * The times must not fall. It is asked ahead of time, so it must not read the simulator's
     * clock.
     */
    virtual Time GetNext() = 0;

    uint32_t m_ud{0};
    Time m_slotLength;
    double m_rate{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ARRIVAL_PROCESS_H
